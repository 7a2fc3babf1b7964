import { createRoot } from 'react-dom/client';
import { App } from './App';
import { AppProvider } from './AppProvider';
import './dashboard.css';
import './theme.css';

createRoot(document.getElementById('root')!).render(
  <AppProvider>
    <App />
  </AppProvider>,
);
