import { JSDOM } from 'jsdom';

const { window } = new JSDOM('', { url: 'http://localhost/' });
const { document, Window, HTMLElement, Node } = window;
Object.assign(globalThis, { window, document, Window, HTMLElement, Node });
globalThis.IS_REACT_ACT_ENVIRONMENT = true;
