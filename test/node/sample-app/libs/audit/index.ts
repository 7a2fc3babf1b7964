import { atom } from 'recoil';

export const auditState = atom({ key: 'audit', default: { entries: 0 } });
