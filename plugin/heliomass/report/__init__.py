"""The HTML pages and their plots. They read results, which do not know them."""
