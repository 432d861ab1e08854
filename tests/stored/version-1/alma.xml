<?xml version="1.0" encoding="UTF-8"?>
<collection xmlns="http://www.loc.gov/MARC21/slim">
<record>
  <leader>00301cy  a22001213i 4500</leader>
  <controlfield tag="001">old-17</controlfield>
  <controlfield tag="004">old-bib-4</controlfield>
  <controlfield tag="008">1011252p    8   4001aueng0000000</controlfield>
  <controlfield tag="009">kept</controlfield>
  <controlfield tag="005">20190304101500.0</controlfield>
  <datafield tag="022" ind1=" " ind2=" ">
    <subfield code="a">0000-0019</subfield>
    <subfield code="9">never sent</subfield>
  </datafield>
  <datafield tag="035" ind1=" " ind2=" ">
    <subfield code="a">(OCoLC)12345</subfield>
    <subfield code="9">never sent</subfield>
  </datafield>
  <datafield tag="245" ind1="0" ind2="0">
    <subfield code="a">Owls &amp; &lt;b&gt;larks&lt;/b&gt;</subfield>
    <subfield code="9">never sent</subfield>
  </datafield>
  <datafield tag="852" ind1="0" ind2=" ">
    <subfield code="b">MAIN</subfield>
    <subfield code="c">stacks</subfield>
    <subfield code="h">QL696</subfield>
  </datafield>
  <datafield tag="866" ind1="4" ind2="1">
    <subfield code="a">v.1-11(1950-1959)</subfield>
  </datafield>
  <datafield tag="876" ind1=" " ind2=" ">
    <subfield code="3">v.1(1950)</subfield>
    <subfield code="a">2300000000011234</subfield>
    <subfield code="p">390000001</subfield>
    <subfield code="9">never sent</subfield>
  </datafield>
  <datafield tag="876" ind1=" " ind2=" ">
    <subfield code="3">v.2(1951)</subfield>
    <subfield code="a">2300000000021234</subfield>
    <subfield code="p">390000002</subfield>
    <subfield code="9">never sent</subfield>
  </datafield>
  <datafield tag="WRK" ind1=" " ind2=" ">
    <subfield code="v">1</subfield>
    <subfield code="a">Alma: 01NORTH_INST (production)</subfield>
    <subfield code="b">9910000000001234</subfield>
    <subfield code="c">2210000000001234</subfield>
    <subfield code="d">2026-12-20</subfield>
  </datafield>
  <datafield tag="WRK" ind1=" " ind2=" ">
    <subfield code="z">eNp1U9tq4zAQ/RWjh6WFOJbkS+xgDKX7sIFsQrd9C8HIlpyI+IZkp4TSf9+R7WS7YdchwTPnzOho5uQDNUoeZI2WH0hfdCcqtERPZcXQDPWqhODYde3ScQhdzDF8yNIPXbJwGHDetXMmQJS17mTXd7KBPgiTzfbX2490tXl9A1DUZ6mauhJ1B2CrGt7nA3OsY3UuIA/RSVzSiqmTiT5niHGuhNZGGDQvRSo5IFFE8PUh1PWg7tiUXNYHPRIovSNAq4xpYfqUgnGhjETsYpJfLItRamjErS3Pxxi6FVKUHE7d7YBlLodmu/0MwRk2WaD9zKS9v9KZzGxvQsIbQjAh1KetBU8IXw+6sV7Uh0nbVBDdCk6i7aakf0tSTCLQ6kE3kDcfq0KfAgFbQNmhDF5/Pq02A5JDACPNT3oIjxC+rIMoQHvoNdYGASQ9MtSaJZ/nxCb4gUQ+tuEnepy4+2Fzomxas554GnJyfYFhJ/ejjp0vYJwrwTrB0+ySyKptVBc7X1LxaDvWGfpovGS7/p6u1q+x8w8s1n3bGj+khWqqtO2zUuqjUVSwUovY+S8eK5E3ijvJTV5irKfTa4UA2wxNwCkc9BkTYRrYhNrUOCJv6lrkk7nRYExTAoui1DJ3t+H6Zo/Y9a2H7XOzfn404zBbpJ5vbd9LbX2z4iwpwd06djIjIFwEFnX/zG8y812aDun9dGjK5UFo8zcSmLoFjzIc0rDI/EXEchq53BtvBooLqSqjslO9+PwNtE4eUw==</subfield>
  </datafield>
</record>
<record>
  <leader>00301cy  a22001214n 4500</leader>
  <controlfield tag="001">old-18</controlfield>
  <controlfield tag="004">old-bib-4</controlfield>
  <controlfield tag="008">1011252p    8   4001aueng0000000</controlfield>
  <datafield tag="022" ind1=" " ind2=" ">
    <subfield code="a">0000-0019</subfield>
    <subfield code="9">never sent</subfield>
  </datafield>
  <datafield tag="035" ind1=" " ind2=" ">
    <subfield code="a">(OCoLC)12345</subfield>
    <subfield code="9">never sent</subfield>
  </datafield>
  <datafield tag="245" ind1="0" ind2="0">
    <subfield code="a">Owls &amp; &lt;b&gt;larks&lt;/b&gt;</subfield>
    <subfield code="9">never sent</subfield>
  </datafield>
  <datafield tag="852" ind1="0" ind2=" ">
    <subfield code="b">ANNEX</subfield>
  </datafield>
  <datafield tag="853" ind1="2" ind2="0">
    <subfield code="a">v.</subfield>
    <subfield code="i">(year)</subfield>
    <subfield code="8">1</subfield>
  </datafield>
  <datafield tag="853" ind1="X" ind2=" ">
    <subfield code="a">5</subfield>
    <subfield code="i">1994</subfield>
    <subfield code="3">19940101</subfield>
    <subfield code="8">1</subfield>
  </datafield>
  <datafield tag="863" ind1="4" ind2="1">
    <subfield code="a">1</subfield>
    <subfield code="i">1990</subfield>
    <subfield code="8">1.1</subfield>
  </datafield>
  <datafield tag="863" ind1="4" ind2="1">
    <subfield code="a">2</subfield>
    <subfield code="i">1991</subfield>
    <subfield code="8">1.2</subfield>
  </datafield>
  <datafield tag="863" ind1="4" ind2="1">
    <subfield code="a">3</subfield>
    <subfield code="i">1992</subfield>
    <subfield code="8">1.3</subfield>
  </datafield>
  <datafield tag="WRK" ind1=" " ind2=" ">
    <subfield code="v">1</subfield>
    <subfield code="a">Alma: 01NORTH_INST (production)</subfield>
    <subfield code="b">9910000000001234</subfield>
    <subfield code="c">2220000000001234</subfield>
    <subfield code="d">2026-12-20</subfield>
    <subfield code="s">suppressed</subfield>
  </datafield>
  <datafield tag="WRK" ind1=" " ind2=" ">
    <subfield code="z">eNp9U9tq4zAU/BWjh6WFJJZkq7lgDKW7sIWSQNuHQghGtk8SUd+Q7JRQ9t/3yHa8bunWxqBzmdHImvNOSq0OqiCrd2LOpoacrMhtlksyIY3OMDjWdbVyXcbnM4ovW4mFx+auxJ43454YNqrC1KpualUiD6FsvXl8/h3dr5+esQjFSemyyKGosVjpMm2StrPDySIBzGP0Cucol/rVRn8mRKapBmOsMCTPIFIpVpZLRi8P456PuGOZpao4mK6Bc/6xAaliacDyZCBT0FYi9ShLzo4jbTfjzC8cX1CKbHsFWYq7brfYZQ9HJtvdhOAeU7Ygu4lN+x/SsYqnfl9ZDBVGGeOCVw4+C/x8ZJMNFIdeWwtYCI4A6iBkS2Jc3q7Xv17IDvF93cMkp23dXslp1uYVLq/OIPV114Yh+4x6cQaUGEBsueyken1AUeeXHDe2w2cDBxtz0H+Q2XcgPgaN9pnxb0DeGMRHIK8H7VpTQVZW1jlBf//hZYE+CD+7IHBHxSDRIGtIo/gcqrwqdR24o1TQTYSsbXs3E+Hm4Wd0//AUuF/UAtNUlbVqtNdlHlVNnClztIpq3UDg/rccaEhKnbrhoC60Q2GiCwLQ0JYDLZyiOutuym+mjE+tJUhSFgUk/dSRdmIsAn3IuWNPPsXDL63BPOFcbe7Kh7tr+zOEvRlfOJu3zDg/nCAOMxw7E7hxiH+7o4lSdQBjJ5bPE+GJOYi9SAD2UlIhkiUTnVTUsFc6H5T+Ba8XNPI=</subfield>
  </datafield>
</record>
<record>
  <leader>00603ny  a22001333n 4500</leader>
  <controlfield tag="008">1011252p    8   4001aueng0000000</controlfield>
  <controlfield tag="005">20260101120001.0</controlfield>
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
    <subfield code="a">v.1-5</subfield>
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
