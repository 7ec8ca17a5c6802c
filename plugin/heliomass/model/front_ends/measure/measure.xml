<?xml version="1.0"?>
<measure>
  <schema_version>3.1</schema_version>
  <name>add_heliomass_components</name>
  <uid>eaafca5a-7646-4517-a28f-527286288c2f</uid>
  <version_id>4230e352-a7e4-4c3c-87cf-651eeb4dc075</version_id>
  <xml_checksum>00000000</xml_checksum>
  <class_name>AddHeliomassComponents</class_name>
  <display_name>Add heliomass components</display_name>
  <description>Adds solar walls, aerogel windows and solar collectors from a components file.</description>
  <modeler_description>Runs heliomass inject on the workspace. The components run as a PythonPlugin.</modeler_description>
  <arguments>
    <argument>
      <name>components</name>
      <display_name>Components file</display_name>
      <type>String</type>
      <required>true</required>
      <model_dependent>false</model_dependent>
    </argument>
    <argument>
      <name>python</name>
      <display_name>Python that has heliomass</display_name>
      <type>String</type>
      <required>true</required>
      <model_dependent>false</model_dependent>
    </argument>
  </arguments>
  <outputs />
  <provenances />
  <tags>
    <tag>Envelope.Opaque</tag>
  </tags>
  <attributes>
    <attribute>
      <name>Measure Type</name>
      <value>EnergyPlusMeasure</value>
      <datatype>string</datatype>
    </attribute>
    <attribute>
      <name>Measure Language</name>
      <value>Python</value>
      <datatype>string</datatype>
    </attribute>
  </attributes>
  <files>
    <file>
      <filename>measure.py</filename>
      <filetype>py</filetype>
      <usage_type>script</usage_type>
      <checksum>00000000</checksum>
    </file>
  </files>
</measure>
