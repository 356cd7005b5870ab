<?xml version="1.0" encoding="UTF-8"?>
<!DOCTYPE library [
  <!ATTLIST book id ID #IMPLIED lent CDATA "no">
]>
<!-- The document of every golden store. It must never change. -->
<library xmlns:m="urn:example:meta">
  <book id="b1" m:shelf="3">
    <title>Rings &amp; roots</title>
    <body>Water climbs from the roots to the leaves. Water climbs from the roots to the
    leaves. Water climbs from the roots to the leaves. Water climbs from the roots to the
    leaves. Water climbs from the roots to the leaves. Water climbs from the roots to the
    leaves. <note>in go<b>ld</b></note> Water climbs from the roots to the leaves. Water
    climbs from the roots to the leaves. Water climbs from the roots to the leaves.</body>
  </book>
  <book id="b2" lent="yes">
    <title xml:lang="ja">木の本</title>
    <?shelve later?>
    <body xmlns="urn:example:text"><p>Sap.</p><p/><p>Sap, sap, sap, sap, sap, sap, sap,
    sap, sap, sap, sap, sap, sap, sap, sap, sap, sap, sap, sap, sap, sap, sap, sap, sap,
    sap, sap, sap, sap, sap, sap, sap, sap, sap, sap, sap, sap, sap, sap, sap, sap.</p></body>
  </book>
</library>
<?end?>
