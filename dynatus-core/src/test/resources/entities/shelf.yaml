{label: A7}
