// Every provider of code actions, in the order of the menu, with the kinds that it can offer.
// PROVIDER(name, kinds...) stands for the function offer_<name>; a PACKAGE_PROVIDER also takes Sources.
PACKAGE_PROVIDER(quick_fixes, QuickFix)
PROVIDER(removals, QuickFix)
PACKAGE_PROVIDER(table_actions, QuickFix, Rewrite)
PROVIDER(extraction, Extract)
PROVIDER(inlining, Inline)
PROVIDER(fix_all, FixAll)
