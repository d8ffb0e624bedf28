// A disc of radius pi/2 in the middle of a square cell of side 2 pi.
SetFactory("OpenCASCADE");
L = 2*Pi;
Rectangle(1) = {0, 0, 0, L, L};
Disk(2) = {Pi, Pi, 0, Pi/2};
BooleanDifference(3) = {Surface{1}; Delete;}{Surface{2}; Delete;};
e = 1e-3;
left() = Curve In BoundingBox{-e, -e, -e, e, L+e, e};
right() = Curve In BoundingBox{L-e, -e, -e, L+e, L+e, e};
bottom() = Curve In BoundingBox{-e, -e, -e, L+e, e, e};
top() = Curve In BoundingBox{-e, L-e, -e, L+e, L+e, e};
Periodic Curve{right()} = {left()} Translate{L, 0, 0};
Periodic Curve{top()} = {bottom()} Translate{0, L, 0};
MeshSize{PointsOf{Surface{3};}} = 2;
Mesh.MinimumCirclePoints = 10;
Mesh.MeshSizeFromCurvature = 10;
