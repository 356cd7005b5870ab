<?xml version="1.0" encoding="UTF-8"?>
<x:fragment xmlns:x="urn:xylem:partition" xmlns:m="urn:example:meta"><x:run o="0" p="0"><!-- The document of every golden store. It must never change. --></x:run><x:sub o="1" p="1"><library xmlns:m="urn:example:meta">
  <book id="b1" m:shelf="3" lent="no">
    <x:cut o="5" p="2" n="3"/>
    <body>Water climbs from the roots to the leaves. Water climbs from the roots to the
    leaves. Water climbs from the roots to the leaves. Water climbs from the roots to the
    leaves. Water climbs from the roots to the leaves. Water climbs from the roots to the
    leaves. <x:cut o="11" p="7" n="6"/> Water climbs from the roots to the leaves. Water
    climbs from the roots to the leaves. Water climbs from the roots to the leaves.</body>
  </book>
  <book id="b2" lent="yes">
    <x:cut o="24" p="2" n="3"/>
    <?shelve later?>
    <body xmlns="urn:example:text"><p>Sap.</p><p/><p>Sap, sap, sap, sap, sap, sap, sap,
    sap, sap, sap, sap, sap, sap, sap, sap, sap, sap, sap, sap, sap, sap, sap, sap, sap,
    sap, sap, sap, sap, sap, sap, sap, sap, sap, sap, sap, sap, sap, sap, sap, sap.</p></body>
  </book>
</library></x:sub><x:run o="44" p="0"><?end?></x:run></x:fragment>
