"""What figures are made of: axes, curves, points, bars, labels and legends."""
