// Discs of area fraction 0.5 on the hexagonal lattice of spacing 2 pi. The cell is a rhombus with a disc at each corner.
s = 2*Pi; t = s*Sqrt(3)/2; r = Sqrt(0.5*s*t/Pi); h = 1;
x[] = {0, s, 1.5*s, 0.5*s}; y[] = {0, 0, t, t};
For k In {0:3}
  n = (k + 1) % 4; dx = (x[n] - x[k])/s; dy = (y[n] - y[k])/s;
  Point(1 + k) = {x[k], y[k], 0, h};
  Point(11 + k) = {x[k] + r*dx, y[k] + r*dy, 0, h};
  Point(21 + k) = {x[n] - r*dx, y[n] - r*dy, 0, h};
  Line(1 + k) = {11 + k, 21 + k};
EndFor
For k In {0:3}
  Circle(11 + k) = {21 + k, 1 + (k + 1) % 4, 11 + (k + 1) % 4};
EndFor
Curve Loop(1) = {1, 11, 2, 12, 3, 13, 4, 14};
Plane Surface(1) = {1};
Transfinite Curve{1:4} = 3;
Physical Surface("pore") = {1};
