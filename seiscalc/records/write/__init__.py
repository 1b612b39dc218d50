"""The solution as a report, as other programs' files and as a figure."""
