package dev.sluice.audit.journal;

import dev.sluice.audit.record.FileHeader;
import dev.sluice.audit.record.KeyCertificate;
import dev.sluice.audit.record.SigningKey;
import dev.sluice.audit.record.VerifyingKey;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;

/**
 * The keys of files yet to be begun. They let a verifier start at any file, after retention has
 * removed the signed records that led there.
 *
 * <p>A key speaks for a range of files. When the first of them is begun, it certifies that file's
 * signing key and a new key for each half of the rest, and is erased. So no key of an earlier file
 * remains, and the path from the root grows only with the logarithm of the file's number.
 */
final class KeyTree {
  private static final long LAST_FILE = 99_999_999;

  /** In the order of their ranges. */
  final List<Branch> branches;

  KeyTree(List<Branch> branches) {
    this.branches = branches;
  }

  static KeyTree rootedAt(long file, SigningKey root) {
    return new KeyTree(Collections.singletonList(new Branch(file, LAST_FILE, root, "")));
  }

  /** Finds the header of a file that was begun without its key being used, as before a crash. */
  interface Headers {
    FileHeader of(long file) throws IOException;
  }

  /** The tree after a file is begun, and the certificates for that file. This one is unchanged. */
  Step begin(long file, VerifyingKey signingKey, Headers headers) throws IOException {
    Deque<Branch> left = new ArrayDeque<>(branches);
    List<Branch> spent = new ArrayList<>();
    while (!left.isEmpty() && left.element().first <= file) {
      Branch branch = left.pop();
      spent.add(branch);
      if (branch.last >= file) {
        FileHeader header = headers.of(branch.first);
        // Halves would make the first files' paths as long as the last's.
        long middle = Math.min(2 * branch.first + 1, (branch.first + branch.last + 1) / 2);
        branch.delegate(middle + 1, branch.last, header, left);
        branch.delegate(branch.first + 1, middle, header, left);
        if (branch.first == file) {
          return new Step(
              new KeyTree(new ArrayList<>(left)),
              branch.certify(file, file, signingKey, header),
              spent);
        }
      }
    }
    throw new IOException(
        "the key for file "
            + file
            + " has been used: the signing files are newer than the journal; remove them to sign with a new public key");
  }

  static final class Branch {
    final long first;
    final long last;
    final SigningKey key;

    /** The certificates from the root to this key, with commas between them. */
    final String path;

    Branch(long first, long last, SigningKey key, String path) {
      this.first = first;
      this.last = last;
      this.key = key;
      this.path = path;
    }

    private void delegate(long from, long to, FileHeader header, Deque<Branch> into)
        throws IOException {
      if (from <= to) {
        SigningKey child = SigningKey.generate();
        into.push(new Branch(from, to, child, certify(from, to, child.publicKey(), header)));
      }
    }

    private String certify(long from, long to, VerifyingKey subject, FileHeader header)
        throws IOException {
      return (path.isEmpty() ? "" : path + ",")
          + KeyCertificate.issue(key, first, header, from, to, subject);
    }
  }

  static final class Step {
    final KeyTree tree;
    final String certificates;
    final List<Branch> spent;

    private Step(KeyTree tree, String certificates, List<Branch> spent) {
      this.tree = tree;
      this.certificates = certificates;
      this.spent = spent;
    }
  }
}
