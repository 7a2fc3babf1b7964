const { createElement } = require('react');
const { useRecoilValue } = require('recoil');
const { delayed, parseFixture, stringifyFixture, defineFixture } = require('recoil/fixtures');
const { renderWithFixtures } = require('recoil/testing');
const { doubleState } = require('../src/state');

const Double = () => createElement('p', null, useRecoilValue(doubleState));

it('renders a fixture from a file', async () => {
  const file = stringifyFixture(defineFixture({ state: [[doubleState, delayed(1, 9)]] }));
  const { findByText } = renderWithFixtures(createElement(Double), parseFixture(file));
  expect((await findByText('9')).tagName).toBe('P');
});
