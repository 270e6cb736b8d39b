"""The pages and pictures of the manual that are made from the code."""
