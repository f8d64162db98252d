// The section of a gravity dam, 42 m high, on rock, in metres. The reservoir is on the left.
// gmsh -2 gravity-dam.geo
DefineConstant[refine = 1];
lower = 17; upper = 11; height = 1.5 * (lower + upper); base = 31; crest = 4; reach = 30; deep = 30;

Point(1) = {0, 0, 0}; Point(2) = {base, 0, 0}; Point(3) = {crest, height, 0}; Point(4) = {0, height, 0};
Point(5) = {-reach, 0, 0}; Point(6) = {base + reach, 0, 0};
Point(7) = {-reach, -deep, 0}; Point(8) = {0, -deep, 0}; Point(9) = {base, -deep, 0}; Point(10) = {base + reach, -deep, 0};
Point(11) = {0, 1.5 * lower, 0}; Point(12) = {crest + (base - crest) * upper / (lower + upper), 1.5 * lower, 0};
Line(1) = {1, 2}; Line(2) = {2, 12}; Line(3) = {11, 12}; Line(4) = {1, 11};
Line(5) = {1, 5}; Line(6) = {2, 6}; Line(7) = {8, 7}; Line(8) = {8, 9}; Line(9) = {9, 10};
Line(10) = {5, 7}; Line(11) = {1, 8}; Line(12) = {2, 9}; Line(13) = {6, 10};
Line(14) = {12, 3}; Line(15) = {4, 3}; Line(16) = {11, 4};
Curve Loop(1) = {1, 2, -3, -4}; Plane Surface(1) = {1};
Curve Loop(2) = {5, 10, -7, -11}; Plane Surface(2) = {2};
Curve Loop(3) = {11, 8, -12, -1}; Plane Surface(3) = {3};
Curve Loop(4) = {12, 9, -13, -6}; Plane Surface(4) = {4};
Curve Loop(5) = {3, 14, -15, -16}; Plane Surface(5) = {5};

// Every joint has a row of nodes. The upper lifts have three elements or more between two pipes.
Transfinite Curve{2, 4} = 4 * refine * lower + 1;
Transfinite Curve{14, 16} = 4 * refine * upper + 1;
Transfinite Curve{1, 8} = 28 * refine + 1 Using Bump 0.1;
Transfinite Curve{3, 15} = 28 * refine + 1 Using Bump 0.8;
Transfinite Curve{5, 6, 7, 9} = 5 * refine + 1 Using Progression 2.4 ^ (1 / refine);
Transfinite Curve{10:13} = 9 * refine + 1 Using Progression 1.6 ^ (1 / refine);
Transfinite Surface{:}; Recombine Surface{:};

Physical Surface("lower") = {1};
Physical Surface("upper") = {5};
Physical Surface("rock") = {2:4};
Physical Curve("upstream") = {4, 16};
Physical Curve("bed") = {5};
Physical Curve("downstream") = {2, 14, 15};
Physical Curve("ground") = {6};
Physical Curve("deep") = {7:9};
