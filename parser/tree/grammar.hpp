#pragma once

struct TSLanguage;

extern "C" const TSLanguage* tree_sitter_graphcal();
