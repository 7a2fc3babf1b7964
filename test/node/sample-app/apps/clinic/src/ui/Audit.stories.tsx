import { atom } from 'recoil';
import type { Size } from '@/model';

export const storyState = atom<Size>({ key: 'story' });
