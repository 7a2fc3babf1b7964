import { auditState } from '@clinic/audit';
import { useRecoilValue } from 'recoil';

const atom = (options: { key: string }) => options.key;

export const Audit = () => (
  <p id={atom({ key: 'no node' })}>{useRecoilValue(auditState).entries}</p>
);
