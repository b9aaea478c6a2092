"""`python -m euler_oracle` is the same as `euler-oracle`."""

from euler_oracle.cli import main

if __name__ == "__main__":
    main()
