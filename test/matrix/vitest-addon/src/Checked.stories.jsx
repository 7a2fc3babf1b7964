import { FromFile, Generated } from './Orders.stories';
import { Orders } from './Orders';

export default { title: 'Checked', component: Orders };

export const ShowsGeneratedOrders = {
  ...Generated,
  play: ({ canvas }) => canvas.findAllByText(/: open since 20\d\d$/),
};

export const ShowsTheFile = {
  ...FromFile,
  play: ({ canvas }) => canvas.findByText('A // B: open since 2020'),
};
