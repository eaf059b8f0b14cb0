<?xml version="1.0" encoding="UTF-8"?>
<riflspec>
  <interfacespec>
    <assignable handle="costs">
      <category name="purchasing">
        <source><parameter class="Shop" method="listPrice(int,int)" parameter="1"/></source>
        <source><parameter class="Shop" method="quote(int,int)" parameter="1"/></source>
      </category>
    </assignable>
    <assignable handle="prices">
      <category name="offers">
        <sink><returnvalue class="Shop" method="listPrice(int,int)"/></sink>
        <sink><returnvalue class="Shop" method="quote(int,int)"/></sink>
      </category>
    </assignable>
  </interfacespec>
  <domains><domain name="staff"/><domain name="customer"/></domains>
  <flowrelation><flow from="customer" to="staff"/></flowrelation>
  <domainassignment>
    <assign handle="costs" domain="staff"/>
    <assign handle="prices" domain="customer"/>
  </domainassignment>
</riflspec>
