<?xml version="1.0" encoding="UTF-8"?>
<!DOCTYPE explane>
<explane version="1.0">
  <Units>
    <length_unit_to_meter>0.001</length_unit_to_meter>
    <mass_unit_to_kg>0.001</mass_unit_to_kg>
  </Units>
  <Plane>
    <Name>Trainer</Name>
    <has_body>false</has_body>
    <wing>
      <Name>Main Wing</Name>
      <Type>MAINWING</Type>
      <Position>100.0, 0.0, 50.0</Position>
      <Tilt_angle>2.0</Tilt_angle>
      <Symetric>true</Symetric>
      <isFin>false</isFin>
      <Sections>
        <Section>
          <y_position>0.0</y_position>
          <Chord>240.0</Chord>
          <xOffset>0.0</xOffset>
          <Dihedral>0.0</Dihedral>
          <Twist>0.0</Twist>
          <Left_Side_FoilName>NACA 2412</Left_Side_FoilName>
          <Right_Side_FoilName>NACA 2412</Right_Side_FoilName>
        </Section>
        <Section>
          <y_position>400.0</y_position>
          <Chord>240.0</Chord>
          <xOffset>0.0</xOffset>
          <Dihedral>6.0</Dihedral>
          <Twist>0.0</Twist>
          <Left_Side_FoilName>NACA 2412</Left_Side_FoilName>
          <Right_Side_FoilName>NACA 2412</Right_Side_FoilName>
        </Section>
        <Section>
          <y_position>900.0</y_position>
          <Chord>160.0</Chord>
          <xOffset>30.0</xOffset>
          <Dihedral>0.0</Dihedral>
          <Twist>-2.0</Twist>
          <Left_Side_FoilName>NACA 2410</Left_Side_FoilName>
          <Right_Side_FoilName>NACA 2410</Right_Side_FoilName>
        </Section>
      </Sections>
    </wing>
    <wing>
      <Name>Elevator</Name>
      <Type>ELEVATOR</Type>
      <Position>800.0, 0.0, 0.0</Position>
      <Tilt_angle>0.0</Tilt_angle>
      <Symetric>true</Symetric>
      <isFin>false</isFin>
      <Sections>
        <Section>
          <y_position>0.0</y_position>
          <Chord>140.0</Chord>
          <xOffset>0.0</xOffset>
          <Dihedral>0.0</Dihedral>
          <Twist>0.0</Twist>
          <Left_Side_FoilName>NACA 0009</Left_Side_FoilName>
          <Right_Side_FoilName>NACA 0009</Right_Side_FoilName>
        </Section>
        <Section>
          <y_position>280.0</y_position>
          <Chord>100.0</Chord>
          <xOffset>30.0</xOffset>
          <Dihedral>0.0</Dihedral>
          <Twist>0.0</Twist>
          <Left_Side_FoilName>NACA 0009</Left_Side_FoilName>
          <Right_Side_FoilName>NACA 0009</Right_Side_FoilName>
        </Section>
      </Sections>
    </wing>
  </Plane>
</explane>
