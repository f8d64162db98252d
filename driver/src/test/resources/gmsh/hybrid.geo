// A bar of 3 by 1 by 1: hexahedra, tetrahedra with pyramids towards both neighbours, and wedges.
Point(1) = {0, 0, 0}; Point(2) = {0, 1, 0}; Line(1) = {1, 2};
left[] = Extrude {0, 0, 1} { Curve{1}; Layers{2}; Recombine; };
Transfinite Curve{1} = 3;
hexahedra[] = Extrude {1, 0, 0} { Surface{left[1]}; Layers{1}; Recombine; };
tetrahedra[] = Extrude {1, 0, 0} { Surface{hexahedra[0]}; };
wedges[] = Extrude {1, 0, 0} { Surface{tetrahedra[0]}; Layers{1}; Recombine; };
Mesh.MeshSizeMin = 0.5;
Physical Volume("bar") = {hexahedra[1], tetrahedra[1], wedges[1]};
Physical Surface("left") = {left[1]};
Physical Surface("right") = {wedges[0]};
