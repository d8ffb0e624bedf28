// The cell of tests/reference/grains/media/grain-*.toml: a disc of radius 2.5 in a square of side 2π, both meshed.
SetFactory("OpenCASCADE");
Rectangle(1) = {-Pi, -Pi, 0, 2 * Pi, 2 * Pi};
Disk(2) = {0, 0, 0, 2.5};
BooleanFragments{Surface{1}; Delete;}{Surface{2}; Delete;}
Transfinite Curve{:} = 4;
Transfinite Curve{Boundary{Surface{2};}} = 13;
Mesh.MeshSizeMin = 1.3;
Mesh.SecondOrderIncomplete = 1;
Physical Surface("matrix", 1) = {3};
Physical Surface("fibre", 2) = {2};
