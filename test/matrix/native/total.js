import { atom } from 'recoil';
import { createStage } from 'recoil/fixtures';

const totalState = atom({ key: 'total', default: 0 });
console.log(createStage([[totalState, 30]]).get(totalState));
