// Storybook 8.6 and 9.1 look here, not in `exports`, when the addon is given as a directory.
import './dist/manager.js';
