// Not triangles.
Include "channel.geo";
Recombine Surface{1};
