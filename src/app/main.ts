import '@fontsource-variable/inter';
import { mount } from 'svelte';
import { STATUS_COLOURS } from '../explain/legend.ts';
import { start } from './state/start.ts';
import App from './App.svelte';
import './styles/tokens.css';
import './styles/base.css';
import './styles/controls.css';

for (const [status, colour] of Object.entries(STATUS_COLOURS))
  document.documentElement.style.setProperty(`--${status}`, colour);

// No top-level await: what `start` loads on demand imports this chunk, and would wait for it for ever.
void start().then(() => mount(App, { target: document.body }));
