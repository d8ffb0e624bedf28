// A disc of radius 1/4 in the unit cell. Both the disc and the space round it are meshed.
SetFactory("OpenCASCADE");
Rectangle(1) = {0, 0, 0, 1, 1};
Disk(2) = {0.5, 0.5, 0, 0.25};
BooleanFragments{Surface{1}; Delete;}{Surface{2}; Delete;}
Transfinite Curve{:} = 5;
Transfinite Curve{Boundary{Surface{2};}} = 9;
Physical Surface("pore space", 7) = {3};
Physical Surface("fibre", 8) = {2};
Mesh.RecombineAll = 1;
