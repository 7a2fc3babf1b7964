export { atom as cell, atomFamily, selector, selectorFamily } from 'recoil';
