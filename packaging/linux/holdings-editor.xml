<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/marc">
    <comment>MARC records</comment>
    <icon name="holdings-editor"/>
    <glob pattern="*.mrc"/>
    <glob pattern="*.marc"/>
  </mime-type>
  <mime-type type="application/marcxml+xml">
    <comment>MARCXML records</comment>
    <sub-class-of type="application/xml"/>
    <icon name="holdings-editor"/>
    <glob pattern="*.mrcx"/>
    <glob pattern="*.marcxml"/>
    <root-XML namespaceURI="http://www.loc.gov/MARC21/slim" localName="collection"/>
    <root-XML namespaceURI="http://www.loc.gov/MARC21/slim" localName="record"/>
  </mime-type>
  <mime-type type="text/x-marc-mnemonic">
    <comment>MARC records as text</comment>
    <sub-class-of type="text/plain"/>
    <icon name="holdings-editor"/>
    <glob pattern="*.mrk"/>
    <glob pattern="*.mrk8"/>
    <magic>
      <match type="string" offset="0:3" value="=LDR  "/>
    </magic>
  </mime-type>
  <mime-type type="text/x-symphony-flat">
    <comment>MARC records from Symphony</comment>
    <sub-class-of type="text/plain"/>
    <icon name="holdings-editor"/>
    <glob pattern="*.flat"/>
    <magic>
      <match type="string" offset="0:3" value="*** DOCUMENT BOUNDARY ***"/>
    </magic>
  </mime-type>
</mime-info>
