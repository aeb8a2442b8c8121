"""The panel method for the diffraction of a hull in deep water, to second order.

book/second-order.md derives it. In these modules, a heading in quotation marks names the section of
that appendix that derives a formula, and the symbols are the appendix's. Read them in this order:

plan, layout
    lay flat panels over columns and pontoons. They alone import Shapely.
symmetry, mesh
    measure any hull's panels, and split its fields by its planes of symmetry.
refine
    cuts the panels of a user's mesh where they are too large.
green, kernels, influence
    integrate the Green function over the panels.
near_surface, far_surface, surface
    cover the free surface with cells.
first_order
    solves the panel equations at one frequency, and finds the assisting potentials.
edges, corners
    find the velocity along the hull, and integrate its square.
fields
    adds up the first-order field of one wave.
second_order
    finds the elevation and the force of one pair of waves.
pairs
    fills the QTFs with every pair.
"""
