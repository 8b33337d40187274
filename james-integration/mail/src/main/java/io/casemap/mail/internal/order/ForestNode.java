package io.casemap.mail.internal.order;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;

/**
 * A node of a forest that refuses loops. Walking up to the root for each link would be quadratic on
 * long chains, so this is a link-cut tree (Sleator and Tarjan): amortized logarithmic time.
 */
final class ForestNode {
  private @Nullable ForestNode parent;
  private int children;

  // Each path of the forest is a splay tree, shallowest node leftmost. At the top of a splay tree,
  // "up" leads to the parent of the path's shallowest node.
  private @Nullable ForestNode up;
  private @Nullable ForestNode left;
  private @Nullable ForestNode right;

  @Nullable ForestNode parent() {
    return parent;
  }

  /** Makes this a child of {@code newParent}, unless it has a parent or that would be a loop. */
  void linkTo(ForestNode newParent) {
    if (parent != null || newParent == this || (children > 0 && newParent.root() == this)) {
      return;
    }
    expose();
    up = newParent;
    parent = newParent;
    newParent.children++;
  }

  void unlink() {
    if (parent != null) {
      parent.children--;
      parent = null;
      expose();
      requireNonNull(left).up = null;
      left = null;
    }
  }

  private ForestNode root() {
    expose();
    ForestNode root = this;
    while (root.left != null) {
      root = root.left;
    }
    root.splay();
    return root;
  }

  /** Puts the way from the root to this node in one splay tree, with this node on top. */
  private void expose() {
    ForestNode below = null;
    for (ForestNode node = this; node != null; node = node.up) {
      node.splay();
      node.right = below;
      below = node;
    }
    splay();
  }

  private void splay() {
    for (ForestNode above = splayParent(); above != null; above = splayParent()) {
      ForestNode further = above.splayParent();
      if (further != null) {
        boolean straight = (further.left == above) == (above.left == this);
        (straight ? above : this).rotateUp();
      }
      rotateUp();
    }
  }

  private @Nullable ForestNode splayParent() {
    return up != null && (up.left == this || up.right == this) ? up : null;
  }

  private void rotateUp() {
    ForestNode above = requireNonNull(up);
    ForestNode further = above.splayParent();
    if (further != null && further.left == above) {
      further.left = this;
    } else if (further != null) {
      further.right = this;
    }
    up = above.up;
    above.up = this;
    ForestNode moved;
    if (above.left == this) {
      moved = right;
      above.left = moved;
      right = above;
    } else {
      moved = left;
      above.right = moved;
      left = above;
    }
    if (moved != null) {
      moved.up = above;
    }
  }
}
