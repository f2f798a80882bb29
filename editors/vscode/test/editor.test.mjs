// The built extension in a real VS Code. The parts run in this order, in one window.

import './source.mjs';
import './server.mjs';
import './panel.mjs';
import './grid.mjs';
import './explain.mjs';
import './tables.mjs';
import './paste.mjs';
import './seek.mjs';
import './releases.mjs';
import './hints.mjs';
import './plots.mjs';
import './traffic.mjs';
import './welcome.mjs';
import './other-extension.mjs';
