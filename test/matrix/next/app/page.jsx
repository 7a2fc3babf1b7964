import { RecoilRoot } from 'recoil';
import { Account, Counter, Session } from './components';

// A server component, which can render RecoilRoot only because the entry says "use client".
export default async function Page({ searchParams }) {
  const { user } = await searchParams;
  return (
    <>
      <RecoilRoot>
        <Counter />
      </RecoilRoot>
      <Session user={user}>
        <Account />
      </Session>
    </>
  );
}
