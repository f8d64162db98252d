// An earth dam, 20 m high, with a clay core, on 15 m of rock, in metres.
// gmsh -2 embankment.geo
DefineConstant[refine = 1];
Point(1) = {0, 0, 0}; Point(2) = {55, 0, 0}; Point(3) = {65, 0, 0}; Point(4) = {110, 0, 0};
Point(5) = {63, 20, 0}; Point(6) = {61.5, 20, 0}; Point(7) = {58.5, 20, 0}; Point(8) = {57, 20, 0};
Point(9) = {-30, 0, 0}; Point(10) = {-30, -15, 0}; Point(11) = {140, -15, 0}; Point(12) = {140, 0, 0};
For i In {1:8}
  Line(i) = {i, i % 8 + 1};
EndFor
Line(9) = {2, 7}; Line(10) = {3, 6};
Line(11) = {1, 9}; Line(12) = {9, 10}; Line(13) = {10, 11}; Line(14) = {11, 12}; Line(15) = {12, 4};
Curve Loop(1) = {1, 9, 7, 8}; Curve Loop(2) = {2, 10, 6, -9}; Curve Loop(3) = {3, 4, 5, -10}; Curve Loop(4) = {11:15, -3, -2, -1};
For i In {1:4}
  Plane Surface(i) = {i};
EndFor
MeshSize{1:8} = 1.3 / refine;
MeshSize{9:12} = 5 / refine;
Physical Surface("shoulders") = {1, 3};
Physical Surface("core") = {2};
Physical Surface("rock") = {4};
Physical Curve("upstream") = {8, 11};
Physical Curve("downstream") = {4:7, 15};
