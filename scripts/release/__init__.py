"""Records the public interface of a release, and checks that it still holds."""
