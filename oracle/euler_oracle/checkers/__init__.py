"""The judges. They share no logic with `algorithms`, whose results they check."""
