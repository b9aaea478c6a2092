"""SVG drawings. A point of the plane is a complex number, with y growing downwards."""
