exports.fetchName = () => 'from the real API';
