import { version } from 'react';
import { createRoot } from 'react-dom/client';
import { RecoilRoot } from 'recoil-stage';
import { Paging } from './Paging';
import { Tearing } from './Tearing';

const { scene, hook } = document.body.dataset;
const Scene = { Paging, Tearing }[scene];
const container = document.body.appendChild(document.createElement('main'));

document.title = `React ${version}`;

/** The visible items of the watched list after each DOM mutation. */
const screens = (window.screens = []);

new MutationObserver(() => {
  const items = [...container.querySelectorAll('[data-watched] > li')];
  const screen = items.filter((item) => item.checkVisibility()).map((item) => item.textContent);
  if (String(screen) !== String(screens.at(-1) ?? [])) screens.push(screen);
}).observe(container, { subtree: true, childList: true, characterData: true, attributes: true });

createRoot(container).render(
  <RecoilRoot>
    <Scene hook={hook} />
  </RecoilRoot>,
);
