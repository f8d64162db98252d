// The source of the meshes beside it. Their names give the options: -format msh22, msh40, msh41 or inp, -bin, -part 3, -save_all and
// -save_parametric. The outer loop runs clockwise, and the centre of the hole belongs to no element.
Point(1) = {0, 0, 0, 0.7}; Point(2) = {0, 1, 0, 0.7}; Point(3) = {2, 1, 0, 0.7}; Point(4) = {2, 0, 0, 0.7};
Point(5) = {1, 0.5, 0}; Point(6) = {1.2, 0.5, 0, 0.2}; Point(7) = {0.8, 0.5, 0, 0.2};
Line(1) = {1, 2}; Line(2) = {2, 3}; Line(3) = {3, 4}; Line(4) = {4, 1}; Circle(5) = {6, 5, 7}; Circle(6) = {7, 5, 6};
Curve Loop(1) = {1:4}; Curve Loop(2) = {5, 6}; Plane Surface(1) = {1, 2};
Physical Surface("body") = {1}; Physical Surface("all") = {1}; Physical Curve("upstream face") = {1};
Mesh.ElementOrder = 2;
