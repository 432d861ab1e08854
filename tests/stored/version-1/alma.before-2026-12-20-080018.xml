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
    <subfield code="z">eNp1Ul1r4zAQ/CtBz06sj9h1gjEU7uECvRSufUuDke11ImrLRpJzhNL/fivbKb2jlTFod2dGw+6+kc6ok9Jk+0bs1TpoyZbcN60kARlMg8HZuX4bhozfrSh+bLsWm0iEEjF/bHhhCFTaOuUGpzrUIZTtH38//8x3+6dnLIK+KNPpFrTDYm+6aihH5MSTugTMY/QK17yV5tVH7wGRVWXAWm8MxRvIVYWVzYbT22FcrJF37ppK6ZOdAJyLfwEoVUgLXqcBWYHxFmlMhb4uFpKjHBNC6MU6ohTVagVNha8eDohKMEGCwzEgjDLGI94v8CT4r5EmB9Cn+SlyDDwh+iBwymM6sryR1QRIIo6AZIGQAynw+ut+tx8rJQbmZaAUNhbMBcgRNSZOHGNtzUaONzRJ+QFdVmwZzcjj2Glout63M52bkt0u2Jzs/9ak4adiWhqQDqq8uGaq7Tvj0vBTKp3WRDoPnxYle3z4ke8entLwi1pqh77388tr07V5PxSNsmfvqJaNhTT8tp4aKDtThdmHvcyvis1vDMAxjyI42Qr9+aFjs5eML7mfYNlpDeW8jH4/pM3HDSJbZwaYEgpN2lln3DUYl6cQsShEUtIkKe54nJR1TWUCkwEUrpVpPdILvf8FuYr7iA==</subfield>
  </datafield>
</record>
</collection>
