#!/usr/bin/env bash
# Writes the meshes in this folder. The committed ones come from Debian's gmsh 4.8.4.
set -euo pipefail
cd "$(dirname "$0")"

mesh() { gmsh -2 -v 2 "$1.geo" -o "$2.msh" "${@:3}"; }

mesh disc disc-41-order1 -format msh41
mesh disc disc-41-order2 -format msh41 -order 2
mesh disc disc-22-order2 -format msh22 -order 2
mesh disc disc-41-order2-binary -format msh41 -order 2 -bin
mesh disc disc-22-order2-binary -format msh22 -order 2 -bin
mesh disc disc-41-order2-parametric -format msh41 -order 2 -save_parametric
mesh disc disc-22-order2-parametric -format msh22 -order 2 -save_parametric
mesh disc disc-41-order5 -format msh41 -order 5 -string 'Mesh.SecondOrderIncomplete = 1;'
mesh square square-22 -format msh22
mesh square square-40 -format msh40
mesh rhombus rhombus-order4 -order 4
mesh fibre fibre-order6 -order 6
mesh hexagon hexagon-order3 -order 3
for name in square mismatched sealed channel quadrangles; do mesh $name $name; done
