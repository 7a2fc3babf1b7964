import { atom } from 'recoil';
import addOn from './add-on.cjs';

console.log(addOn.atom === atom ? 'one engine' : 'two engines');
