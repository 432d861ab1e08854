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
    <subfield code="z">eNp1UtGKozAU/ZWSp12oNYnaNkWEgX3YQrfD7sxbKRJNbEM1ShK7lGH+fW/UltlhV1G855x7ck3OG2qNOimNNm/I3qyTDdqgp7rhaI56U0Nxdq7bhCGhqwWGm2ziiCVRyEHz24ZXAkKlrVOud6oFH4TJ/vnX6/d8u395BVLqqzKtbqR2QHamFX05KMc+rksJOFQXecsbbi6+ep8jLoSR1vrBwLyWuRLAMEbw/SI0iqHv3NZC6ZMdBZR+EoBVwa30PrXkQho/Io4wKW+zGafUy0ikZ3GCMbhVStYCVj0cQOV/Ds0PxzmCNQKyQse5h+O/4EIVQTwx6wdDMCE0od0MrjU8MbjxXurTNNvUwB4NF9m5CUweIMWEwawxuMF4i7FrnVAQ4BlIDqiAzx9P2/3AlFDAlpYXO5RnKH/ulmyJjuA19i6XAMZk6PWHfF2QgOAvhCU4gBf7OmmPw8nJuu388aTTJmf3D9js7PNWp+EHMi2N5E6KvLhlqula49LwA5SOsePOy8fgZc+7b/l295KG/+BS23edz0NembbJu76olT37iSpeW5mG/+VTI8vWiDB7jJf56Nn83iEhNoMJJEXAfD5EmC4DQgPqE1G2WstyCrfPG7f5kEi0caaXI6BgSHsHILreFElMo0qwAq/puiqSFeMlZZGIx/XBt1Km8Urf9v4HkAIN8g==</subfield>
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
    <subfield code="z">eNp9U21ro0AQ/iuyn+4gibur28QgQuEOrlBSuPZDIQRZdUyW+sau5gjl/vvNqrG29KoEdud5mQk+80pqrY6qIttXYi6mhZJsyW1RSrIgnS7wcmrbZuu6jK9XFF+29b1AeK5Ezh/jnhkSVWVa1XatqtGHULZ7+P30K77bPT4hCNVZ6boqoWoRbHSddWnPHHSySgHreHuBS1xK/WJvfxdEZpkGY+xgaF5ArDJEgoDR68O456PuVBeZqo5mIHDO3xPQKpEGrE8BMgNtR6QeZenFcaRlM878yvEFpeiWKygy7LrfI8v+ObLYHxYEeyzZhhwWtuy/KycqWfojspkQRhnjgjcOPhv8+egmO6iO42y9YCM4CqiDkj1J8Hi72/18JgfUj7iHRU573H6S86qvKzx+u4DU3wcaXtlH1bMzqcQkYkEwjOqNF4pzfupxYxk+mzzY3IO+SVZfifhcNOuz4l+IvLmIz0TeKDr0oYKibmxywvH7R9cD5iD6mILQnYFhqkG2kMXJJVJlU+s2dGelcNgI2Vr6sBPRw/2P+O7+MXQ/wULTNY2NapzruoybLimUOdmJWt1B6P4XDjWktc7caJouskth4qsCMNDWAyOc4XQ23ZTfLBlf2kiQtK4qSMets4sgTdyvyqAaCgpHxDjnsjDQLxX0W7JOhSfWIHKRAuRSUiHSgImhPxrnSpdT+3+HDS1n</subfield>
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
    <subfield code="z">eNp1Ul1r4zAQ/CtBz06sj9h1gjEU7uECvRSufUuDke11ImrLRpJzhNL/fivbKb2jlTFod2dGw+6+kc6ok9Jk+0bs1TpoyZbcN60kARlMg8HZuX4bhozfrSh+bLsWm0iEEjF/bHhhCFTaOuUGpzrUIZTtH38//8x3+6dnLIK+KNPpFrTDYm+6aihH5MSTugTMY/QK17yV5tVH7wGRVWXAWm8MxRvIVYWVzYbT22FcrJF37ppK6ZOdAJyLfwEoVUgLXqcBWYHxFmlMhb4uFpKjHBNC6MU6ohTVagVNha8eDohKMEGCwzEgjDLGI94v8CT4r5EmB9Cn+SlyDDwh+iBwymM6sryR1QRIIo6AZIGQAynw+ut+tx8rJQbmZaAUNhbMBcgRNSZOHGNtzUaONzRJ+QFdVmwZzcjj2Glout63M52bkt0u2Jzs/9ak4adiWhqQDqq8uGaq7Tvj0vBTKp3WRDoPnxYle3z4ke8entLwi1pqh77388tr07V5PxSNsmfvqJaNhTT8tp4aKDtThdmHvcyvis1vDMAxjyI42Qr9+aFjs5eML7mfYNlpDeW8jH4/pM3HDSJbZwaYEgpN2lln3DUYl6cQsShEUtIkKe54nJR1TWUCkwEUrpVpPdILvf8FuYr7iA==</subfield>
  </datafield>
</record>
</collection>
