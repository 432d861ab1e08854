<?xml version="1.0" encoding="UTF-8"?>
<collection xmlns="http://www.loc.gov/MARC21/slim">
<record>
  <leader>     ny  a22     3n 4500</leader>
  <controlfield tag="008">1011252p    8   4001aueng0000000</controlfield>
  <datafield tag="245" ind1="0" ind2="0">
    <subfield code="a">Marées du Nord.</subfield>
    <subfield code="9">never sent</subfield>
  </datafield>
  <datafield tag="852" ind1="8" ind2=" ">
    <subfield code="b">MAIN</subfield>
    <subfield code="c">réserve</subfield>
  </datafield>
  <datafield tag="866" ind1="4" ind2="1">
    <subfield code="8">0</subfield>
    <subfield code="a">v.1-4</subfield>
  </datafield>
  <datafield tag="WRK" ind1=" " ind2=" ">
    <subfield code="v">1</subfield>
    <subfield code="a">Alma: 01NORTH_INST (production)</subfield>
    <subfield code="b">9920000000001234</subfield>
    <subfield code="c">2230000000001234</subfield>
    <subfield code="d">2026-12-20</subfield>
  </datafield>
  <datafield tag="WRK" ind1=" " ind2=" ">
    <subfield code="z">eNp1Um1r2zAQ/itGn5NYkl/iBGMo7MMCbQprv2XByNY5EbVlI8kZofS/72QnpRubjEGn5+WOu3snvVEnpcn2ndirddCRLXloO0EWZDQtBmfnhm0YMr5eUfzYNskitg4Fcn7Z8MKQqLR1yo1O9ehDKNs//3j9Xu72L68Igr4o0+sOtENwML0c64k564SuAd8xeoNr2Qnz5qOPBRFSGrDWF4bmLZRKIrLZcHo/jEcx6s59K5U+2ZnAefQnAa0qYcH7tCAkGF8iTWmkr0EgONqxKIp0ECeUolujoJWY9XBAVoYPZHE4LgijjPGEDwGeDP8YZWIEfbqlIseFFySfAk55SieVL2Q1E7KEIyELkHIgFV6fHnb7CakxMD9HSmFjwVyAHNFj1qQpYjGbNL6g2coP6LJiy+TGPE6dhrYffDvzW1OK+wWbU/zdmjz8Aua1AeFAltW1UN3QG5eHX57yeU2E8/R5UYrnx2/l7vElD/+B5XYcBj+/sjF9Vw5j1Sp79hU1orWQh//FcwN1b2RYfJZX+FWx5V0BOObJBCcrsT4/dGz2kvEl9xOse62hvi0jmRbJSw6Ex0nwJG5dBhvIMdhjphX2cyaVUp3A+jXlVZRGVZTVNMuqNU+zummoyGCuBDM0ynTe1ZkRPn4DCSv8wg==</subfield>
  </datafield>
</record>
</collection>
