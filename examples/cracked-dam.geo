// A block of a gravity dam, 42 m high and 15 m wide, with a cracked zone from 9 to 15 m above its base.
// gmsh -3 cracked-dam.geo                      -setnumber refine 2 halves the elements
DefineConstant[refine = 1];
heights[] = {0, 9, 15, 42}; layers[] = {4, 3, 9};
For i In {0:3}
  Point(2 * i + 1) = {0, heights[i], 0}; Point(2 * i + 2) = {31 - 27 * heights[i] / 42, heights[i], 0};
  Line(i + 1) = {2 * i + 1, 2 * i + 2};
EndFor
Transfinite Curve{1:4} = Round(8 * refine) + 1;
For i In {0:2}
  Line(11 + i) = {2 * i + 1, 2 * i + 3}; Line(21 + i) = {2 * i + 2, 2 * i + 4};
  Transfinite Curve{11 + i, 21 + i} = Round(layers[i] * refine) + 1;
  Curve Loop(i + 1) = {i + 1, 21 + i, -(i + 2), -(11 + i)}; Plane Surface(i + 1) = {i + 1};
EndFor
Transfinite Surface{1:3}; Recombine Surface{1:3};
block[] = Extrude {0, 0, 15} { Surface{1:3}; Layers{Round(3 * refine)}; Recombine; };

// For each surface, the list holds its copy, its volume, and then the side of each of its four curves.
Physical Volume("sound") = {block[1], block[13]};
Physical Volume("cracked") = {block[7]};
Physical Surface("upstream") = {block[5], block[11], block[17]};
Physical Surface("downstream") = {block[3], block[9], block[15]};
Physical Surface("crack-level") = {block[4]};
