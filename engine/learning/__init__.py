"""What the engine learns from confirmed sentences, in memory and at once."""
