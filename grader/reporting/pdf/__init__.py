"""What the feedback and the worked solution share: page data, typeset formulas, and the Typst compiler."""
