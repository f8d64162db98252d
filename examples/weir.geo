// The section of a weir, 3 m high, in metres.
// gmsh -2 weir.geo
Point(1) = {0, 0, 0}; Point(2) = {3, 0, 0}; Point(3) = {1, 3, 0}; Point(4) = {0, 3, 0};
Line(1) = {2, 1}; Line(2) = {3, 2}; Line(3) = {3, 4}; Line(4) = {4, 1};
Curve Loop(1) = {-1, -2, 3, 4}; Plane Surface(1) = {1};

// Elements are thinnest at the two faces and the crest.
Transfinite Curve{1, 3} = 33 Using Bump 0.03;
Transfinite Curve{2, 4} = 25 Using Progression 1.2;
Transfinite Surface{1}; Recombine Surface{1};

// The case refers to these names.
Physical Surface("body") = {1};
Physical Curve("rock") = {1};
Physical Curve("air") = {2, 3};
Physical Curve("water") = {4};
