# The inspection table that the Winstar and Raystar datasheets share, under its own numbers.
# AQL 0.65 is a major defect and 2.5 a minor one. The sizes and counts are under blemishes/.
format: lcmqa-criteria 1
items:
  Electrical test:
    1.1: {aql: 0.65, fault: A row or column is missing or faint}
    1.2: {aql: 0.65, fault: A dot or character is missing}
    1.3: {aql: 0.65, fault: The display works wrongly}
    1.4: {aql: 0.65, fault: Nothing is shown}
    1.5: {aql: 0.65, fault: The current is outside its limits}
    1.6: {aql: 0.65, fault: The picture fades within the viewing angle}
    1.7: {aql: 0.65, fault: The unit is of another type}
    1.8: {aql: 0.65, fault: The contrast is poor or uneven}
  Spots in the picture:
    2.1: {aql: 2.5, fault: Spots in the picture are too large or too many}
    2.2: {aql: 2.5, fault: Marks lie too close together}
  Spots and dirt in the glass:
    3.1: {aql: 2.5, fault: Round marks are too large or too many}
    3.2: {aql: 2.5, fault: Line marks are too large or too many}
  Polarizer bubbles:
    4: {aql: 2.5, fault: Bubbles are too large or too many}
  Scratches:
    5: {aql: 2.5, fault: Scratches are too large or too many}
  Chipped glass:
    6: {aql: 2.5, fault: A chip in the glass is too large}
  Cracked glass:
    7: {aql: 2.5, fault: A crack runs through the glass}
  Backlight:
    8.1: {aql: 0.65, fault: The backlight flickers}
    8.2: {aql: 2.5, fault: The lit backlight shows spots or scratches}
    8.3: {aql: 0.65, fault: "The backlight is dark, dim or off colour"}
  Bezel:
    9.1: {aql: 2.5, fault: "The bezel is rusty, bent or dirty"}
    9.2: {aql: 0.65, fault: The bezel is not the one ordered}
  Board and chip seal:
    10.1: {aql: 2.5, fault: The chip seal is dirty or has a pinhole over 0.2 mm}
    10.2: {aql: 2.5, fault: A pinhole reaches the chip}
    10.3: {aql: 0.65, fault: The chip seal stands higher than drawn}
    10.4: {aql: 2.5, fault: Sealant spills over 2 mm or in more than three places}
    10.5: {aql: 2.5, fault: Board terminals are tarnished or dirty}
    10.6: {aql: 0.65, fault: "A component is wrong, missing or extra"}
    10.7: {aql: 0.65, fault: A jumper is set wrongly}
    10.8: {aql: 2.5, fault: "Solder lies rough on a bezel, LED, zebra or screw pad"}
    10.9: {aql: 2.5, fault: More than 2 mm² of copper is scraped}
  Soldering:
    11.1: {aql: 2.5, fault: Solder paste has not melted}
    11.2: {aql: 2.5, fault: "A joint is cold, open, tarnished or spiked"}
    11.3: {aql: 2.5, fault: Flux or solder balls lie on the board}
    11.4: {aql: 0.65, fault: Solder bridges two parts}
  General appearance:
    12.1: {aql: 2.5, fault: "Tape-carrier leads are tarnished, dirty or bent"}
    12.2: {aql: 0.65, fault: A tape-carrier lead is cracked}
    12.3: {aql: 2.5, fault: Dirt or solder lies on the unit}
    12.4: {aql: 2.5, fault: The tape carrier's chip is damaged}
    12.5: {aql: 2.5, fault: The strip that guards the leads is missing or cuts them}
    12.6: {aql: 2.5, fault: Flux is scorched brown or black}
    12.7: {aql: 2.5, fault: Sealant over the glass's tracks is still soft}
    12.8: {aql: 0.65, fault: The pins are of the wrong type}
    12.9: {aql: 0.65, fault: A pin is loose or missing}
    12.10: {aql: 0.65, fault: The packing is not as agreed}
    12.11: {aql: 0.65, fault: Size or build differs from the drawing}
