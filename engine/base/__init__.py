"""What every other package may use: values, errors, kernels, storage and threads."""
