// To be merged into rules.inc.
