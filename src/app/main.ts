import '../../data/generated/font.css';
import { mount } from 'svelte';
import { STATUS_COLOURS } from '../explain/legend.ts';
import { start } from './state/start.ts';
import App from './App.svelte';
import './styles/tokens.css';
import './styles/base.css';
import './styles/controls.css';

for (const [status, colour] of Object.entries(STATUS_COLOURS))
  document.documentElement.style.setProperty(`--${status}`, colour);

/** Says why the app cannot start. The script in index.html shows it, on any error until then. */
const excuse = document.getElementById('cannot-start');

// No top-level await: what `start` loads on demand imports this chunk, and would wait for it for ever.
if (document.getElementById('too-old')?.style.display !== 'block')
  start()
    .then(() => {
      mount(App, { target: document.body });
      excuse?.remove();
    })
    .catch(reportError);
